package wire

import (
	"encoding/base64"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/descriptorpb"

	"example.com/mh"
)

var release = flag.Bool("release", false, "add what is new in the protocol to testdata/released.txt")

// promises lists every method, message, field and enum value, one on a line.
func promises() (lines []string) {
	file := File_plugin_proto
	for methods, k := file.Services().Get(0).Methods(), 0; k < methods.Len(); k++ {
		m := methods.Get(k)
		lines = append(lines, fmt.Sprintf("rpc %s %s stream=%t %s stream=%t",
			m.FullName(), m.Input().Name(), m.IsStreamingClient(), m.Output().Name(), m.IsStreamingServer()))
	}
	return append(lines, messagePromises(file.Messages())...)
}

func messagePromises(messages protoreflect.MessageDescriptors) (lines []string) {
	for k := range messages.Len() {
		message := messages.Get(k)
		lines = append(lines, "message "+string(message.FullName()))
		for k := range message.Fields().Len() {
			field := message.Fields().Get(k)
			line := fmt.Sprintf("field %s = %d %s %s", field.FullName(), field.Number(), field.Cardinality(), field.Kind())
			line += " " + protodesc.ToFieldDescriptorProto(field).GetTypeName()
			if oneof := field.ContainingOneof(); oneof != nil {
				line = strings.TrimSpace(line) + " in " + string(oneof.Name())
			}
			lines = append(lines, strings.TrimSpace(line))
		}
		for k := range message.Enums().Len() {
			for values, v := message.Enums().Get(k).Values(), 0; v < values.Len(); v++ {
				lines = append(lines, fmt.Sprintf("value %s = %d", values.Get(v).FullName(), values.Get(v).Number()))
			}
		}
		lines = append(lines, messagePromises(message.Messages())...)
	}
	return lines
}

// A plugin that was built against any release must keep working.
func TestNothingReleasedIsRemovedOrChanged(t *testing.T) {
	const path = "testdata/released.txt"
	released, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	current := promises()
	for line := range strings.Lines(string(released)) {
		if !slices.Contains(current, strings.TrimSpace(line)) {
			t.Errorf("plugin.proto no longer has: %s", line)
		}
	}
	if *release && !t.Failed() {
		if err := os.WriteFile(path, []byte(strings.Join(current, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestBothSDKsSpeakOneProtocol(t *testing.T) {
	module, err := fs.ReadFile(mh.Source(), "plugins/python/mh_plugin/descriptor.py")
	if err != nil {
		t.Fatal(err)
	}
	encoded, err := base64.StdEncoding.DecodeString(strings.Split(string(module), `"""`)[3])
	var python descriptorpb.FileDescriptorSet
	if err == nil {
		err = proto.Unmarshal(encoded, &python)
	}
	if err != nil {
		t.Fatal(err)
	}
	if !proto.Equal(python.GetFile()[0], protodesc.ToFileDescriptorProto(File_plugin_proto)) {
		t.Error("the descriptors differ; run plugins/protocol/generate.sh")
	}
}
