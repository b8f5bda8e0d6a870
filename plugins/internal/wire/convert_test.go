package wire

import (
	"math"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"google.golang.org/protobuf/proto"

	"example.com/mh/framework"
	"example.com/mh/plugins/builtin"
)

// sent returns a message as the other side receives it.
func sent[M proto.Message](t *testing.T, message M) M {
	t.Helper()
	data, err := proto.Marshal(message)
	received := message.ProtoReflect().New().Interface()
	if err == nil {
		err = proto.Unmarshal(data, received)
	}
	if err != nil {
		t.Fatal(err)
	}
	return received.(M)
}

func TestEveryBuiltinDeclarationSurvives(t *testing.T) {
	for _, component := range builtin.Registry().Components() {
		component.New, component.Domain = nil, framework.Domain{}
		if diff := cmp.Diff(component, sent(t, EncodeComponent(component)).Decode(), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s: %s", component.Name, diff)
		}
	}
}

func TestADomainSurvives(t *testing.T) {
	want, declared := framework.File{Name: "cities.txt", Data: []byte("0 0\n")}, &Component{}
	if sent(t, declared).Decode().Domain.Template != nil {
		t.Error("a problem without a template has got one")
	}
	if err := declared.SetDomain(framework.Domain{Solve: "a.hcl", Template: func() (framework.File, error) { return want, nil }}); err != nil {
		t.Fatal(err)
	}
	domain := sent(t, declared).Decode().Domain
	if got, err := domain.Template(); err != nil || domain.Solve != "a.hcl" || !cmp.Equal(got, want) {
		t.Errorf("got %q and %+v, %v", domain.Solve, got, err)
	}
}

func TestANodeSurvivesWithItsFiles(t *testing.T) {
	child := &framework.Node{Role: framework.RoleMemory, Name: "p.b", Params: map[string]any{"table": "a.csv#2"}}
	node := &framework.Node{
		Role: framework.RoleSearch, Name: "a", Origin: "a.hcl:3", Children: []*framework.Node{child},
		Params: map[string]any{"steps": framework.Unlimited, "rate": 0.1, "zero": 0, "off": false, "text": ""},
		Stop:   framework.Limits{Time: time.Second, Evaluations: 2, Stall: 3, Target: new(int64(0))},
	}
	file := framework.File{Name: "a.csv", Part: "2", Data: []byte{0xff}}
	encoded, err := EncodeNode(node, func(n *framework.Node) (map[string]framework.File, error) {
		if n == child {
			return map[string]framework.File{"table": file}, nil
		}
		return map[string]framework.File{}, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]framework.File{}
	if diff := cmp.Diff(node, sent(t, encoded).Decode(files)) + cmp.Diff(map[string]framework.File{"file:a.csv#2": file}, files); diff != "" {
		t.Error(diff)
	}
}

func TestAnInstanceSurvives(t *testing.T) {
	instance := &framework.Instance{
		Name: "caf\xe9", Objective: "cost", Size: 2, Names: []string{"x", "y"}, Decimals: 3, Unit: "h", Temperature: 1.5,
		Facts: map[string]any{"jobs": 2}, Notes: []string{"read"}, Kernel: "portable",
		Data: map[string]framework.Array{"times": {Shape: []int{2, 1}, Values: []int64{math.MaxInt64, -1}}},
	}
	got := sent(t, EncodeInstance(instance)).Decode()
	instance.Name = "caf\uFFFD"
	if diff := cmp.Diff(instance, got); diff != "" {
		t.Error(diff)
	}
}

func TestNonsenseDoesNotWrapRoundIntoSense(t *testing.T) {
	if DecodeOrder(EncodeOrder(framework.Order{1 << 32})).Check(1) == nil {
		t.Error("the item 2^32 became 0")
	}
	if (&Move{Kind: 256, ToPosition: 1}).Decode().Check(2) == nil {
		t.Error("the kind 256 became a shift")
	}
}
