package promises

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"regexp"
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
	const list = "testdata/api.txt"
	mode := packages.NeedName | packages.NeedTypes | packages.NeedFiles
	loaded, err := packages.Load(&packages.Config{Mode: mode, Dir: testenv.Root()}, "./...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the module:", err)
	}
	public := slices.DeleteFunc(loaded, func(pkg *packages.Package) bool {
		return pkg.Name == "main" || strings.Contains(pkg.PkgPath, "/internal")
	})
	respell, promised := aliasNames(public), strings.Split(strings.ReplaceAll(string(must(os.ReadFile(list))(t)), "\r", ""), "\n")
	var offered []string
	for _, pkg := range public {
		scope, deprecated := pkg.Types.Scope(), deprecatedTypes(t, pkg)
		for _, name := range scope.Names() {
			for _, feature := range features(scope.Lookup(name)) {
				// A deprecated type keeps what it had, and promises nothing new.
				if line := pkg.PkgPath + ": " + respell(feature); !deprecated[name] || slices.Contains(promised, line) {
					offered = append(offered, line)
				}
			}
		}
	}
	testenv.KeepsPromises(t, list, offered)
}

// aliasNames returns a function that calls each type in a line by its exported
// alias, if it has one. A type that is renamed or moved leaves such an alias
// behind, and so changes no line.
func aliasNames(public []*packages.Package) func(line string) string {
	aliases := map[string]string{}
	for _, pkg := range public {
		for _, name := range pkg.Types.Scope().Names() {
			object, isType := pkg.Types.Scope().Lookup(name).(*types.TypeName)
			if !isType || !object.Exported() {
				continue
			}
			for alias, ok := object.Type().(*types.Alias); ok; alias, ok = alias.Rhs().(*types.Alias) {
				aliases[spell(alias.Rhs())] = pkg.Name + "." + name
			}
		}
	}
	qualified := regexp.MustCompile(`\w+\.\w+`)
	return func(line string) string {
		return qualified.ReplaceAllStringFunc(line, func(name string) string { return cmp.Or(aliases[name], name) })
	}
}

func deprecatedTypes(t *testing.T, pkg *packages.Package) map[string]bool {
	t.Helper()
	deprecated := map[string]bool{}
	for _, path := range pkg.GoFiles {
		for _, declaration := range must(parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments))(t).Decls {
			if d, ok := declaration.(*ast.GenDecl); ok && d.Tok == token.TYPE && strings.Contains(d.Doc.Text(), "Deprecated:") {
				deprecated[d.Specs[0].(*ast.TypeSpec).Name.Name] = true
			}
		}
	}
	return deprecated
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
