//go:build unix

package slurm

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/mh/internal/study/experiment"
)

// Several real clusters need an accounting database. These scripts stand in for
// a site whose jobs all go to the cluster "far", and show only there.
var twoClusters = map[string]string{
	"sbatch": `for word; do case $word in --job-name=*) echo "${word#*=} 1 PENDING 7_1 main Priority" >>"$QUEUE";; esac; done; echo '7;far'`,
	"squeue": `if [ "$1" = --clusters=far ]; then echo 'CLUSTER: far'; while read -r line; do echo "$line"; done <"$QUEUE"; fi`,
}

func TestTasksOnAnotherClusterAreSubmittedOnce(t *testing.T) {
	for name, test := range map[string]struct {
		variable string
		extra    []string
	}{
		"long option": {extra: []string{"--clusters=near,far"}}, "short option": {extra: []string{"-M", "far"}},
		"sbatch's variable": {variable: "SBATCH_CLUSTERS"}, "Slurm's variable": {variable: "SLURM_CLUSTERS"},
	} {
		t.Run(name, func(t *testing.T) {
			folder := experimentAtSite(t)
			submit := func(want int, extra []string) {
				t.Helper()
				if got, err := Submit(t.Context(), folder, Options{Extra: extra}); err != nil || got.Tasks != want || got.Active != 1-want {
					t.Fatalf("got %+v and %v, want %d new tasks", got, err, want)
				}
			}
			if test.variable != "" {
				t.Setenv(test.variable, "far")
			}
			submit(1, test.extra)

			// A call that names the cluster needs no note of it in the folder.
			note, aside := folder.Path("slurm", "clusters"), folder.Path("aside")
			must(t, os.Rename(note, aside))
			submit(0, test.extra)
			must(t, os.Rename(aside, note))

			t.Setenv("SBATCH_CLUSTERS", "")
			t.Setenv("SLURM_CLUSTERS", "")
			submit(0, nil)
		})
	}
}

func experimentAtSite(t *testing.T) *experiment.Folder {
	t.Helper()
	bin := t.TempDir()
	for name, script := range twoClusters {
		must(t, os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700))
	}
	must(t, os.WriteFile(filepath.Join(bin, "queue"), nil, 0o600))
	t.Setenv("PATH", bin)
	t.Setenv("QUEUE", filepath.Join(bin, "queue"))
	folder := &experiment.Folder{Dir: t.TempDir()}
	must(t, folder.Save(&experiment.Design{
		Runs: 1, Conditions: experiment.Conditions{Threads: 1},
		Configurations: []experiment.Configuration{{Name: "a"}}, Instances: []experiment.Instance{{Name: "ta001"}},
	}))
	return folder
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
