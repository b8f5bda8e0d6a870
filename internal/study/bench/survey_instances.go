package bench

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mh/internal/study/experiment"
)

// instances describes the drafts. A file of several instances stands for all.
func (s *survey) instances(ctx context.Context, drafts []experiment.Instance) ([]experiment.Instance, error) {
	s.described = map[experiment.Instance]finding{}
	// Those without plugins load faster.
	loaders := slices.SortedStableFunc(slices.Values(s.configurations), func(a, b experiment.Configuration) int {
		return len(a.Plugins) - len(b.Plugins)
	})
	var found, origins []experiment.Instance
	for queue := drafts; len(queue) > 0; queue = queue[1:] {
		draft := queue[0]
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		loader, seen, err := firstToLoad(loaders, func(loader experiment.Configuration) (loading, error) { return s.load(ctx, loader, draft) })
		if err != nil {
			return nil, err
		}
		s.described[draft] = finding{loader.Name, draft, seen.instance.Identity}
		if seen.parts > 1 && !draft.Own {
			queue = slices.Concat(queue[:1], parts(draft.Name, seen.parts), queue[1:])
		} else {
			found, origins = append(found, seen.instance), append(origins, draft)
		}
	}
	return s.nameApart(found, origins), nil
}

func parts(path string, count int) (drafts []experiment.Instance) {
	for part := range count {
		drafts = append(drafts, experiment.Instance{Name: fmt.Sprint(path, "#", part+1)})
	}
	return drafts
}

// nameApart drops repeats, and names files by their paths where their own names
// clash. A file that the experiment has already keeps its name.
func (s *survey) nameApart(found, drafts []experiment.Instance) (distinct []experiment.Instance) {
	contents, clashes := map[string]string{}, map[string]bool{}
	for _, instance := range found {
		content, seen := contents[instance.Name]
		contents[instance.Name], clashes[instance.Name] = instance.File.SHA256, clashes[instance.Name] || seen && content != instance.File.SHA256
	}
	earlierNames := map[experiment.File]string{}
	for _, instance := range s.earlier {
		earlierNames[instance.File] = instance.Name
	}
	taken := map[string]bool{}
	for i, instance := range found {
		if name, known := earlierNames[instance.File]; known && instance.File.Name != "" {
			instance.Name = name
		} else if clashes[instance.Name] || s.namedByPath(drafts[i].Name) {
			instance.Name = filepath.ToSlash(drafts[i].Name)
		}
		if !taken[instance.Name] {
			distinct, taken[instance.Name] = append(distinct, instance), true
		}
	}
	return distinct
}

func (s *survey) namedByPath(path string) bool {
	path = filepath.ToSlash(path)
	return strings.Contains(path, "/") && slices.ContainsFunc(s.earlier, func(instance experiment.Instance) bool { return instance.Name == path })
}
