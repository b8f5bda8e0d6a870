package process

import (
	"bufio"
	"context"
	"net"
	"path"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/encoding/protodelim"
	"google.golang.org/protobuf/proto"
)

// plainSockets ends the handshake of a plugin that is called through [sockets].
const plainSockets = "sockets"

// maxMessageBytes is gRPC's own highest limit.
const maxMessageBytes = 1<<31 - 1

// sockets carries the calls of the plugin's service without HTTP/2, so that the other side
// needs no gRPC library. Each call has a socket of its own. The host first writes the line
// "SECRET METHOD", and after that each message follows its length as a varint.
type sockets struct {
	// open ends when all sockets are to be closed.
	open                     context.Context
	network, address, secret string
}

// Invoke implements [grpc.ClientConnInterface].
func (s *sockets) Invoke(ctx context.Context, method string, request, response any, _ ...grpc.CallOption) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := s.NewStream(ctx, nil, method)
	if err != nil {
		return err
	}
	if err := stream.SendMsg(request); err != nil {
		return err
	}
	return stream.RecvMsg(response)
}

// NewStream implements [grpc.ClientConnInterface].
func (s *sockets) NewStream(ctx context.Context, _ *grpc.StreamDesc, method string, _ ...grpc.CallOption) (grpc.ClientStream, error) {
	socket, err := new(net.Dialer).DialContext(ctx, s.network, s.address)
	if err != nil {
		return nil, err
	}
	hangUp := func() { _ = socket.Close() }
	context.AfterFunc(ctx, hangUp)
	context.AfterFunc(s.open, hangUp)
	stream := &socketStream{reader: bufio.NewReader(socket), writer: bufio.NewWriter(socket)}
	_, err = stream.writer.WriteString(s.secret + " " + path.Base(method) + "\n")
	return stream, err
}

// A socketStream has the only two methods of a stream that the host calls.
type socketStream struct {
	grpc.ClientStream
	reader *bufio.Reader
	writer *bufio.Writer
}

func (s *socketStream) SendMsg(message any) error {
	if _, err := protodelim.MarshalTo(s.writer, message.(proto.Message)); err != nil {
		return err
	}
	return s.writer.Flush()
}

func (s *socketStream) RecvMsg(message any) error {
	return protodelim.UnmarshalOptions{MaxSize: maxMessageBytes}.UnmarshalFrom(s.reader, message.(proto.Message))
}
