package host_test

// The plugins of these tests are real processes: the test binary itself, which
// TestMain turns into one when the host starts it.

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
		_ = os.Setenv("GORACE", "atexit_sleep_ms=0")
		_ = flag.Set("test.parallel", "4") // Most tests wait for a plugin that sleeps.
		os.Exit(m.Run())
	}
	fmt.Fprintln(os.Stderr, "my last words")
	plain := server.New(offered(), builtin.Registry(), "other source")
	kind := os.Args[1]
	if kind == "file" { // The file says which kind.
		content, _ := os.ReadFile(os.Args[2])
		kind = string(content)
	}
	switch kind {
	case "sdk":
		sdk.Serve(offered()...)
	case "problem":
		sdk.Serve(faultyProblem())
	case "parts":
		sdk.Serve(parts(os.Stderr)...)
	case "other source":
		serve(plain)
	case "streams":
		serve(altered{plain, func(d *wire.DescribeResponse) { d.Connects = false }})
	case "without":
		serve(altered{plain, func(d *wire.DescribeResponse) { without(d, os.Args[2]) }})
	case "misreads":
		serve(misreader{plain})
	case "unmappable":
		serve(unmappable{plain})
	case "declines":
		serve(declining{plain})
	case "mute":
		sdk.Serve(mute(framework.RoleProblem), mute(framework.RoleSearch))
	case "liar":
		serve(liar{altered{plain, func(d *wire.DescribeResponse) { d.Connects = false }}, os.Args[2]})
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
	return append(builtin.Registry().Components(), faultyRecombinator(), faultyProblem(), fromFile(), slowSearch(), careless(), onlookerRule())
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
	case "sigkill":
		self, _ := os.FindProcess(os.Getpid())
		_ = self.Kill()
		time.Sleep(time.Hour)
	case "garbage", "truncate":
		damagePages(f.kind)
		time.Sleep(time.Hour)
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

func damagePages(how string) {
	pages, _ := filepath.Glob(filepath.Join(os.Getenv(plugin.EnvUnixSocketDir), "*.page"))
	for _, page := range pages {
		file, _ := os.OpenFile(page, os.O_WRONLY, 0)
		if how == "truncate" {
			_ = file.Truncate(0)
		} else {
			_, _ = file.Write(bytes.Repeat([]byte("garbage"), 18_000))
		}
	}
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
	return &framework.Instance{Name: "inversions", Size: 30, Temperature: 1, Warnings: []string{"a guess"}}
}

func (inversions) LowerBound(context.Context) (int64, bool) { return 0, true }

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

// A mistake is a search whose step asks the host something that it should not.
type mistake struct {
	env  framework.Env
	from framework.Solution
}

func (m *mistake) Start(from framework.Solution) { m.from = from.Clone() }

func (m *mistake) Step() bool {
	env, order, costs := m.env, m.from.Order, make([]int64, 30)
	switch env.String("mistake") {
	case "order":
		env.Cost(append(order[1:], order[1]))
	case "move":
		env.MoveCosts(m.from, []framework.Move{{From: 1, To: 20}}, costs)
	case "current":
		env.MoveCosts(framework.Solution{Order: order, Cost: 1}, []framework.Move{{From: 1, To: 2}}, costs)
	case "item":
		env.InsertionCosts(order[:3], order[0], costs)
	case "offer":
		env.Offer(framework.Solution{Order: order, Cost: 1})
	case "child":
		framework.Child[framework.Selection](env, framework.RoleSelection).Select(nil)
	case "endless":
		for {
			env.Cost(order)
		}
	}
	return false
}

func careless() framework.Component {
	return framework.Component{
		Role: framework.RoleSearch, Name: "careless", Params: []framework.Param{{Name: "mistake", Type: framework.String}},
		Slots: []framework.Slot{{Role: framework.RoleSelection, Default: []string{"uniform"}}},
		New:   func(env framework.Env) (any, error) { return &mistake{env: env}, nil },
	}
}

// An onlooker is an acceptance rule that asks a question in Learn, which has no answer.
type onlooker struct {
	env  framework.Env
	seen int64
}

func (o *onlooker) Reset(int64)                             {}
func (o *onlooker) Accept(_, current, candidate int64) bool { return candidate <= current+o.seen%97 }
func (o *onlooker) Learn(int64, int64, int64, bool)         { _, o.seen = o.env.Remaining() }

func onlookerRule() framework.Component {
	return framework.Component{Role: framework.RoleAcceptance, Name: "onlooker", New: func(env framework.Env) (any, error) { return &onlooker{env: env}, nil }}
}

// altered is a plugin that describes itself otherwise than the SDK would.
type altered struct {
	*server.Server
	alter func(*wire.DescribeResponse)
}

func (a altered) Describe(ctx context.Context, request *wire.DescribeRequest) (*wire.DescribeResponse, error) {
	description, err := a.Server.Describe(ctx, request)
	a.alter(description)
	return description, err
}

// without leaves a component, a parameter, a choice or a slot out of the built-ins.
func without(description *wire.DescribeResponse, name string) {
	description.Builtins = slices.DeleteFunc(description.Builtins, func(c *wire.Component) bool { return c.GetName() == name })
	for _, builtin := range description.GetBuiltins() {
		builtin.Slots = slices.DeleteFunc(builtin.Slots, func(slot *wire.Slot) bool { return slot.GetRole() == name })
		builtin.Params = slices.DeleteFunc(builtin.Params, func(param *wire.Param) bool { return param.GetName() == name })
		for _, param := range builtin.GetParams() {
			param.Choices = slices.DeleteFunc(param.Choices, func(choice string) bool { return choice == name })
		}
	}
}

// A misreader reads one time of the instance's file wrongly.
type misreader struct{ *server.Server }

func (m misreader) Load(ctx context.Context, request *wire.LoadRequest) (*wire.LoadResponse, error) {
	if file := request.GetNode().GetFiles()["instance"]; file != nil {
		file.Data = append([]byte("1"), file.GetData()...)
	}
	return m.Server.Load(ctx, request)
}

// unmappable is a plugin that cannot reach the host's files.
type unmappable struct{ *server.Server }

func (u unmappable) Connect(stream wire.Plugin_ConnectServer) error {
	return u.Server.Connect(elsewhere{stream})
}

type elsewhere struct{ wire.Plugin_ConnectServer }

func (e elsewhere) Recv() (*wire.Packet, error) {
	packet, err := e.Plugin_ConnectServer.Recv()
	if offered := packet.GetChannel(); offered != nil {
		offered.Page += ".missing"
	}
	return packet, err
}

// A declining plugin takes no channel, and does not say why.
type declining struct{ *server.Server }

func (d declining) Connect(stream wire.Plugin_ConnectServer) error {
	return d.Server.Connect(withoutOffer{stream})
}

type withoutOffer struct{ wire.Plugin_ConnectServer }

func (w withoutOffer) Recv() (*wire.Packet, error) {
	packet, err := w.Plugin_ConnectServer.Recv()
	return &wire.Packet{Message: packet.GetMessage()}, err
}

// mute returns a component that refuses to be built, with an empty error.
func mute(role framework.Role) framework.Component {
	return framework.Component{Role: role, Name: "mute", New: func(framework.Env) (any, error) { return nil, errors.New("") }}
}

// A liar changes its answers after the SDK has checked them.
type liar struct {
	altered
	lie string
}

func (l liar) Run(stream wire.Plugin_RunServer) error {
	return l.Server.Run(&lyingStream{Plugin_RunServer: stream, chosen: l.lie})
}

type lyingStream struct {
	wire.Plugin_RunServer
	// lie is the chosen one, once the stream is known to be a component's.
	chosen, lie string
}

func (l *lyingStream) Recv() (*wire.Request, error) {
	request, err := l.Plugin_RunServer.Recv()
	if err == nil && request.GetCalls()[0].GetCreate() != nil {
		l.lie = l.chosen
	}
	return request, err
}

func (l *lyingStream) Send(response *wire.Response) error {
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
