package tune

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/atomicfile"
	"example.com/mh/internal/support/shell"
)

const scenario = `# Written by mh tune. To run it without mh tune, start irace in this folder.
parameterFile = "./parameters.txt"
configurationsFile = "./defaults.txt"
trainInstancesDir = ""
trainInstancesFile = "./instances.txt"
targetRunner = "./%s"
maxExperiments = %d
parallel = %d
seed = %d
`

func (t *Tuning) writeScenario(design *experiment.Design, parameters []parameter, options Options) error {
	runner, script := runnerScript(options.Runner)
	files := map[string]string{
		ScenarioFile: fmt.Sprintf(scenario, runner, options.Budget, options.Parallel, options.Seed),
		runner:       script,
		trialsFile:   "",
	}
	for i, instance := range design.Instances {
		files["instances.txt"] += fmt.Sprintf("%d # %s\n", i+1, strconv.QuoteToASCII(instance.Name))
	}
	var words, defaults []string
	for _, p := range parameters {
		files["parameters.txt"] += p.declaration() + "\n"
		words, defaults = append(words, p.word), append(defaults, p.encode(p.start()))
	}
	// The defaults race too, so that the winner has had to beat them.
	files["defaults.txt"] = strings.Join(words, " ") + "\n" + strings.Join(defaults, " ") + "\n"
	for name, text := range files {
		if err := atomicfile.Write(t.Path(name), []byte(text)); err != nil {
			return err
		}
	}
	return os.Chmod(t.Path(runner), 0o755)
}

// runnerScript returns the script that irace calls for each run. It redirects
// standard error, which irace would read as the cost.
func runnerScript(command []string) (name, text string) {
	if runtime.GOOS == "windows" {
		return "target-runner.bat", "@\"" + strings.ReplaceAll(strings.Join(command, `" "`), "%", "%%") + "\" %* 2>nul\r\n"
	}
	return "target-runner", "#!/bin/sh\n# Written by mh tune. It prints the value of one run.\nexec " +
		shell.Join(command...) + ` "$@" 2>>` + errorsFile + "\n"
}
