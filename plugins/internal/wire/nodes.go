package wire

import (
	"time"

	"example.com/mh/framework"
)

// EncodeNode writes a subtree, with the files that read finds for each node.
func EncodeNode(n *framework.Node, read func(*framework.Node) (map[string]framework.File, error)) (*Node, error) {
	files, err := read(n)
	if err != nil {
		return nil, err
	}
	node := &Node{
		Role: string(n.Role), Name: n.Name, Origin: Text(n.Origin), Slot: n.Slot,
		Params: convertMap(n.Params, encodeValue),
		Files:  convertMap(files, func(f framework.File) *File { return &File{Name: Text(f.Name), Part: Text(f.Part), Data: f.Data} }),
		Stop:   &Limits{Nanoseconds: int64(n.Stop.Time), Evaluations: n.Stop.Evaluations, Stall: n.Stop.Stall},
	}
	if n.Stop.Target != nil {
		node.Stop.Target = Number(*n.Stop.Target)
	}
	for _, child := range n.Children {
		encoded, err := EncodeNode(child, read)
		if err != nil {
			return nil, err
		}
		node.Children = append(node.Children, encoded)
	}
	return node, nil
}

// Decode reads a subtree, and adds its files to files under the keys of
// engine.Request.Files.
func (n *Node) Decode(files map[string]framework.File) *framework.Node {
	stop := n.GetStop()
	node := &framework.Node{
		Role: framework.Role(n.GetRole()), Name: n.GetName(), Origin: n.GetOrigin(), Slot: n.GetSlot(),
		Params:   convertMap(n.GetParams(), (*Value).decode),
		Children: convert(n.GetChildren(), func(child *Node) *framework.Node { return child.Decode(files) }),
		Stop:     framework.Limits{Time: time.Duration(stop.GetNanoseconds()), Evaluations: stop.GetEvaluations(), Stall: stop.GetStall()},
	}
	if target := stop.GetTarget(); target != nil {
		node.Stop.Target = new(target.GetIntValue())
	}
	for key, file := range n.GetFiles() {
		if node.Role != framework.RoleProblem {
			key = "file:" + n.GetParams()[key].GetStringValue()
		}
		files[key] = framework.File{Name: file.GetName(), Part: file.GetPart(), Data: file.GetData()}
	}
	return node
}
