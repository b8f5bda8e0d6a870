package wire

import (
	"encoding/base64"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/bufbuild/protocompile"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/descriptorpb"

	"example.com/mh"
	"example.com/mh/internal/testenv"
)

// promises lists every method, message, field and enum value, one on a line.
func promises(file protoreflect.FileDescriptor) (lines []string) {
	for methods, k := file.Services().Get(0).Methods(), 0; k < methods.Len(); k++ {
		m := methods.Get(k)
		lines = append(lines, fmt.Sprintf("rpc %s %s stream=%t %s stream=%t",
			m.FullName(), m.Input().Name(), m.IsStreamingClient(), m.Output().Name(), m.IsStreamingServer()))
	}
	return slices.Concat(lines, messagePromises(file.Messages()), enumPromises(file.Enums()))
}

func enumPromises(enums protoreflect.EnumDescriptors) (lines []string) {
	for k := range enums.Len() {
		for values, v := enums.Get(k).Values(), 0; v < values.Len(); v++ {
			lines = append(lines, fmt.Sprintf("value %s = %d", values.Get(v).FullName(), values.Get(v).Number()))
		}
	}
	return lines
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
		lines = slices.Concat(lines, enumPromises(message.Enums()), messagePromises(message.Messages()))
	}
	return lines
}

// A plugin that was built against any release must keep working.
func TestNothingReleasedIsRemovedOrChanged(t *testing.T) {
	testenv.KeepsPromises(t, "testdata/released.txt", promises(compile(t)))
}

// compile reads plugin.proto itself, so that no change hides behind stale
// generated code.
func compile(t *testing.T) protoreflect.FileDescriptor {
	t.Helper()
	compiler := protocompile.Compiler{Resolver: &protocompile.SourceResolver{ImportPaths: []string{"../../protocol"}}}
	files, err := compiler.Compile(t.Context(), "plugin.proto")
	if err != nil {
		t.Fatal(err)
	}
	return files[0]
}

func TestBothSDKsAreGeneratedFromTheProtocol(t *testing.T) {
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
	want := protodesc.ToFileDescriptorProto(compile(t))
	for language, got := range map[string]proto.Message{"Go": protodesc.ToFileDescriptorProto(File_plugin_proto), "Python": python.GetFile()[0]} {
		if !proto.Equal(got, want) {
			t.Errorf("the %s SDK is behind plugin.proto; run plugins/protocol/generate.sh", language)
		}
	}
}
