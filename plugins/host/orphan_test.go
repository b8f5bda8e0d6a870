//go:build unix

package host_test

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/mh/internal/testenv"
)

// remains is what a hanging plugin says that it has made.
type remains struct {
	plugin, helper int
	folder         string
}

func parseRemains(line string) (r remains, ok bool) {
	_, rest, _ := strings.Cut(line, "hanging ")
	_, err := fmt.Sscan(rest, &r.plugin, &r.helper, &r.folder)
	return r, err == nil
}

// running takes a process that waits for its new parent to collect it as ended.
func running(pid int) bool {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	return syscall.Kill(pid, 0) == nil && !strings.Contains(string(status), "State:\tZ")
}

// wantGone waits for the remains to go. The wait only bounds a failure.
func (r remains) wantGone(t *testing.T) {
	t.Helper()
	for range 1000 {
		if _, err := os.Stat(r.folder); os.IsNotExist(err) && !running(r.plugin) && !running(r.helper) {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("some of %+v is left", r)
}

func TestNothingIsLeftOfAPluginThatHangs(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var left remains
	got := &trial{onLog: func(line string) {
		if r, ok := parseRemains(line); ok {
			left = r
			interrupt()
		}
	}}
	if got.run(ctx, newRequest(faulty("sdk", "", "hang", 1))); left.plugin == 0 {
		t.Fatal(got.err)
	}
	left.wantGone(t)
}

func TestADamagedPageEndsTheRunInThePluginsName(t *testing.T) {
	for fault, says := range map[string]string{"garbage": "it holds piece", "truncate": "the file was cut short"} {
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			got := byChannel.try(t, newRequest(faulty("sdk", "", fault, 20)))
			wantText(t, got.err, `recombinator "p.faulty": plugin "p": its shared memory is damaged`, says)
			wantImproved(t, got)
		})
	}
}

const hostVariable = "TEST_HOST_CONFIGURATION"

func TestNothingIsLeftWhenTheHostIsKilled(t *testing.T) {
	if text := os.Getenv(hostVariable); text != "" {
		(&trial{onLog: func(line string) { fmt.Print(line) }}).run(t.Context(), newRequest(text))
		return
	}
	for name, configuration := range map[string]func(*testing.T) string{
		"Go":     func(*testing.T) string { return faulty("sdk", "", "hang", 1) },
		"no SDK": func(*testing.T) string { return faulty("streams", "", "hang", 1) },
		"Python": func(t *testing.T) string { return pythonFault(t, "hang") },
		"Python, spinning": func(t *testing.T) string {
			return pythonBlock(t) + ta001 + "stop { time = \"1h\" }\nsearch \"stochastic\" {\nacceptance \"py.talkative\" {}\n}"
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			host := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestNothingIsLeftWhenTheHostIsKilled$")
			host.Env = append(os.Environ(), hostVariable+"="+configuration(t))
			output, err := host.StdoutPipe()
			if err == nil {
				err = host.Start()
			}
			if err != nil {
				t.Fatal(err)
			}
			for lines := bufio.NewScanner(output); lines.Scan(); {
				if left, ok := parseRemains(lines.Text()); ok && running(left.plugin) {
					_ = host.Process.Kill()
					_ = host.Wait()
					left.wantGone(t)
					return
				}
			}
			t.Error("the plugin never hung")
		})
	}
}

// Where there is no shell to watch over it, a plugin has only its SDK.
func TestAnSDKEndsWithItsStandardInput(t *testing.T) {
	for name, command := range map[string]func(*testing.T) []string{
		"Go":     func(*testing.T) []string { return []string{os.Args[0], "sdk"} },
		"Python": func(t *testing.T) []string { return []string{testenv.Python(t), "-B", pythonScript()} },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder, err := os.MkdirTemp("", "") // That of a test is too long for a socket.
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = os.RemoveAll(folder) }()
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			words := command(t)
			plugin := exec.CommandContext(ctx, words[0], words[1:]...)
			plugin.Env = append(os.Environ(), "MH_PLUGIN_COOKIE=permutation", "PLUGIN_PROTOCOL_VERSIONS=1",
				"PLUGIN_UNIX_SOCKET_DIR="+folder, "PYTHONPATH="+filepath.Join(testenv.Root(), "plugins", "python"))
			lifeline, _ := plugin.StdinPipe()
			stdout, _ := plugin.StdoutPipe()
			if err := plugin.Start(); err != nil {
				t.Fatal(err)
			}
			handshake, _ := bufio.NewReader(stdout).ReadString('\n')
			wantText(t, handshake, "1|1|unix|"+folder, "|grpc")
			_ = lifeline.Close()
			_ = plugin.Wait()
			if left, _ := os.ReadDir(folder); len(left) > 0 || ctx.Err() != nil {
				t.Errorf("it left %v (%v)", left, ctx.Err())
			}
		})
	}
}
