package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A conn exchanges messages with the editor. Unlike jsonrpc2's own, it answers a
// message that is not JSON-RPC with an error, and reads on.
type conn struct {
	in *textproto.Reader
	// mutex keeps the messages to out apart.
	mutex sync.Mutex
	out   io.Writer
}

func newConn(in io.Reader, out io.Writer) *conn {
	return &conn{in: textproto.NewReader(bufio.NewReader(in)), out: out}
}

// serve passes one request or notification at a time to handle, until the input ends.
func (c *conn) serve(handle func(jsonrpc2.Request) (any, error)) error {
	for {
		body, err := c.read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := c.answer(body, handle); err != nil {
			return err
		}
	}
}

func (c *conn) read() ([]byte, error) {
	header, err := c.in.ReadMIMEHeader()
	if err != nil {
		return nil, err
	}
	length, err := strconv.ParseUint(header.Get(jsonrpc2.HdrContentLength), 10, 31)
	if err != nil {
		return nil, errors.New("a message from the editor has no valid Content-Length")
	}
	var body bytes.Buffer
	_, err = io.CopyN(&body, c.in.R, int64(length))
	return body.Bytes(), err
}

func (c *conn) answer(body []byte, handle func(jsonrpc2.Request) (any, error)) error {
	if !json.Valid(body) {
		return c.send(map[string]any{"id": nil, "error": jsonrpc2.ErrParse})
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return c.send(map[string]any{"id": nil, "error": jsonrpc2.ErrInvalidRequest})
	}
	request, ok := message.(jsonrpc2.Request)
	if !ok {
		return nil // It is a response, though the server asks nothing.
	}
	result, err := handle(request)
	switch call, isCall := request.(*jsonrpc2.Call); {
	case !isCall:
		return nil
	case err != nil:
		return c.send(map[string]any{"id": new(call.ID()), "error": err})
	default:
		return c.send(map[string]any{"id": new(call.ID()), "result": result})
	}
}

// publish ignores a failure: if the editor is gone, the input ends too.
func (c *conn) publish(diagnostics protocol.PublishDiagnosticsParams) {
	_ = c.send(map[string]any{"method": protocol.MethodTextDocumentPublishDiagnostics, "params": diagnostics})
}

func (c *conn) send(message map[string]any) error {
	message["jsonrpc"] = jsonrpc2.Version
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	_, err = fmt.Fprintf(c.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}
