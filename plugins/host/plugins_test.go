package host_test

// The plugins of these tests are real processes: the test binary itself, which
// TestMain turns into one when the host starts it.

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"

	"example.com/mh/framework"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/server"
	"example.com/mh/plugins/internal/wire"
	"example.com/mh/plugins/sdk"
)

func TestMain(m *testing.M) {
	if os.Getenv(wire.Handshake().MagicCookieKey) == "" {
		_ = flag.Set("test.parallel", "4") // Most tests wait for a plugin that sleeps.
		os.Exit(m.Run())
	}
	fmt.Fprintln(os.Stderr, "my last words")
	stranger := server.New(offered(), builtin.Registry(), "other source")
	kind := os.Args[1]
	if kind == "file" { // The file says which kind.
		content, _ := os.ReadFile(os.Args[2])
		kind = string(content)
	}
	switch kind {
	case "twin":
		sdk.Serve(offered()...)
	case "problem":
		sdk.Serve(faultyProblem())
	case "stranger":
		serve(stranger)
	case "liar":
		serve(liar{stranger, os.Args[2]})
	case "print":
		fmt.Println(os.Args[2])
		time.Sleep(time.Hour)
	case "idle":
	case "sleep":
		fmt.Fprintln(os.Stderr, os.Args[2:])
		time.Sleep(time.Hour)
	case "undeclarable":
		sdk.Serve(framework.Component{Role: framework.RoleAcceptance, Name: "no_constructor"})
	default:
		os.Exit(3)
	}
}

func serve(service wire.PluginServer) {
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: wire.Handshake(), Plugins: wire.Plugins(service), GRPCServer: plugin.DefaultGRPCServer, Logger: hclog.NewNullLogger(),
	})
}

// offered returns a copy of every built-in, and some components of the tests' own.
func offered() []framework.Component {
	return append(builtin.Registry().Components(), faultyRecombinator(), faultyProblem(), fromFile(), slowSearch())
}

var faultParams = []framework.Param{
	{Name: "fault", Type: framework.String, Required: true},
	{Name: "after", Type: framework.Int, Default: 0, Range: framework.AtLeast(0), Help: "the calls before it; 0 is set-up"},
}

// A fault is committed at one call.
type fault struct {
	kind  string
	calls int
}

func newFault(env framework.Env) (*fault, error) {
	f := &fault{env.String("fault"), env.Int("after") + 1}
	if f.due() {
		return nil, errors.New("it cannot work here")
	}
	return f, nil
}

// due commits the faults that end the call, and says when another is due.
func (f *fault) due() bool {
	if f.calls--; f.calls != 0 {
		return false
	}
	switch f.kind {
	case "exit":
		os.Exit(3)
	case "panic":
		panic("boom")
	case "crash":
		go panic("boom")
		time.Sleep(time.Hour)
	case "hang":
		helper := &exec.Cmd{Path: os.Args[0], Args: []string{os.Args[0], "sleep"}, Stdout: os.Stdout, Stderr: os.Stdout}
		_ = helper.Start()
		fmt.Println("hanging", os.Getpid(), helper.Process.Pid, os.Getenv(plugin.EnvUnixSocketDir))
		time.Sleep(time.Hour)
	}
	return true
}

func (f *fault) Recombine(child, first, _ framework.Order) {
	if copy(child, first); f.due() {
		child[0] = child[1]
	}
}

func faultyRecombinator() framework.Component {
	return framework.Component{
		Role: framework.RoleRecombinator, Name: "faulty", Params: faultParams,
		New: func(env framework.Env) (any, error) { return newFault(env) },
	}
}

// inversions costs an order by its pairs that ascend, so file order is the worst.
type inversions struct{ *fault }

func (inversions) Instance() *framework.Instance {
	return &framework.Instance{Name: "inversions", Size: 30, Temperature: 1}
}

func (i inversions) Cost(order framework.Order) (cost int64) {
	i.due()
	for position, item := range order {
		for _, later := range order[position:] {
			if later > item {
				cost++
			}
		}
	}
	return cost
}

// hasty has a fast cost that is wrong.
type hasty struct{ inversions }

func (h hasty) Evaluator() framework.Evaluator { return offByOne(h) }

type offByOne hasty

func (o offByOne) Cost(order framework.Order) int64 { return o.inversions.Cost(order) + 1 }

func faultyProblem() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem, Name: "faulty", Params: faultParams,
		New: func(env framework.Env) (any, error) {
			f, err := newFault(env)
			if env.String("fault") == "hasty" {
				return hasty{inversions{new(fault)}}, nil
			}
			return inversions{f}, err
		},
	}
}

type rotation int

func (r rotation) Construct(order framework.Order) {
	identity := framework.Identity(len(order))
	copy(order, slices.Concat(identity[r:], identity[:r]))
}

// fromFile rotates the items by the length of a file.
func fromFile() framework.Component {
	return framework.Component{
		Role: framework.RoleConstructor, Name: "from_file", Params: []framework.Param{{Name: "path", Type: framework.Path, Required: true}},
		New: func(env framework.Env) (any, error) {
			file, err := env.File("path")
			return rotation(len(file.Data)), err
		},
	}
}

// dawdler works for two and a half seconds in one step, and finds nothing.
type dawdler struct{ env framework.Env }

func (dawdler) Start(framework.Solution) {}

func (d dawdler) Step() bool {
	for range 250 {
		d.env.Cost(d.env.Best().Order)
		time.Sleep(10 * time.Millisecond)
	}
	return false
}

func slowSearch() framework.Component {
	return framework.Component{Role: framework.RoleSearch, Name: "slow", New: func(env framework.Env) (any, error) { return dawdler{env}, nil }}
}

// A liar changes its answers after the SDK has checked them.
type liar struct {
	*server.Server
	lie string
}

func (l liar) Run(stream wire.Plugin_RunServer) error {
	return l.Server.Run(lyingStream{stream, l.lie})
}

type lyingStream struct {
	wire.Plugin_RunServer
	lie string
}

func (l lyingStream) Send(response *wire.Response) error {
	result, progress := response.GetResult(), response.GetProgress()
	switch {
	case l.lie == "cheap" && progress.GetBest() != nil:
		progress.Best.Cost = 1
	case l.lie == "refund":
		progress.Evaluations = -1
	case l.lie == "empty" && result != nil:
		response.Result = &wire.Result{}
	case l.lie == "minus" && result != nil:
		for k := range result.GetNumbers() {
			result.Numbers[k] = -1
		}
		for _, move := range result.GetMoves() {
			move.ToPosition = -1
		}
		for _, solution := range result.GetSolutions() {
			solution.Cost = -1
		}
		if len(result.GetOrder()) > 1 {
			result.Order[0] = result.GetOrder()[1]
		}
	}
	return l.Plugin_RunServer.Send(response)
}
