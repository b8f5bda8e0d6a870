package promises

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"example.com/mh/internal/testenv"
)

// onlyMH names the interfaces that nobody else may implement, and that can
// therefore gain methods.
var onlyMH = []string{"Env", "Params", "Budget", "Runner", "Team"}

func TestTheExportedAPI(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: testenv.Root()}, "./...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the module:", err)
	}
	var offered []string
	for _, pkg := range loaded {
		if pkg.Name == "main" || strings.Contains(pkg.PkgPath, "/internal") {
			continue
		}
		scope := pkg.Types.Scope()
		for _, name := range scope.Names() {
			for _, feature := range features(scope.Lookup(name)) {
				offered = append(offered, pkg.PkgPath+": "+feature)
			}
		}
	}
	testenv.KeepsPromises(t, "testdata/api.txt", offered)
}

// features returns all that a program can depend on in a declaration.
func features(object types.Object) []string {
	if !object.Exported() {
		return nil
	}
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", object.Name(), spell(object.Type()), object.Val())}
	case *types.TypeName:
		return typeFeatures(object)
	default:
		return []string{object.Name() + " " + spell(object.Type())}
	}
}

func typeFeatures(object *types.TypeName) []string {
	name, receiver := object.Name(), types.Type(types.NewPointer(object.Type()))
	var lines []string
	switch underlying := object.Type().Underlying().(type) {
	case *types.Struct:
		lines = append(lines, "type "+name+" struct")
		for field := range underlying.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" "+spell(field.Type()))
			}
		}
	case *types.Interface:
		receiver = underlying
		if lines = append(lines, "type "+name+" interface"); !slices.Contains(onlyMH, name) {
			lines[0] += fmt.Sprintf(" of exactly %d methods", underlying.NumMethods())
		}
	default:
		lines = append(lines, "type "+name+" "+spell(underlying))
	}
	for method := range types.NewMethodSet(receiver).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+spell(method.Type()))
		}
	}
	return lines
}

// spell writes a type without the names of its parameters, which may change.
func spell(typ types.Type) string {
	signature, ok := typ.(*types.Signature)
	if !ok {
		return types.TypeString(typ, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var names []string
		for variable := range tuple.Variables() {
			names = append(names, spell(variable.Type()))
		}
		return strings.Join(names, ", ")
	}
	variadic := ""
	if signature.Variadic() {
		variadic = "..."
	}
	return fmt.Sprintf("func(%s%s) (%s)", list(signature.Params()), variadic, list(signature.Results()))
}
