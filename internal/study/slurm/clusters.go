package slurm

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/internal/support/atomicfile"
)

var clustersOption = regexp.MustCompile(`^(?:--clusters?(?:=|$)|-M)(.*)`)

// targets returns the clusters that sbatch will choose from, as a list with
// commas, or "" for the local one.
func (a *array) targets() string {
	clusters := cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))
	for i, option := range a.options.Extra {
		if match := clustersOption.FindStringSubmatch(option); match != nil {
			clusters = strings.TrimSpace(match[1])
			if clusters == "" && i+1 < len(a.options.Extra) {
				clusters = a.options.Extra[i+1]
			}
		}
	}
	return clusters
}

func (a *array) clustersFile() string { return filepath.Join(a.dir, "slurm", "clusters") }

// usedClusters lists the other clusters that have been given tasks.
func (a *array) usedClusters() ([]string, error) {
	text, err := os.ReadFile(a.clustersFile())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return strings.Fields(string(text)), err
}

// clusters lists all that may hold tasks of the experiment, "" being the local one.
func (a *array) clusters() ([]string, error) {
	used, err := a.usedClusters()
	all := slices.Concat([]string{""}, used, strings.Split(a.targets(), ","))
	slices.Sort(all)
	return slices.Compact(all), err
}

// remember notes a cluster that has been given tasks, for later calls that do not name it.
func (a *array) remember(cluster string) error {
	used, err := a.usedClusters()
	if err != nil || cluster == "" || slices.Contains(used, cluster) {
		return err
	}
	return atomicfile.Write(a.clustersFile(), []byte(strings.Join(append(used, cluster), "\n")+"\n"))
}
