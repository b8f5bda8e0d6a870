package language

import (
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/zclconf/go-cty/cty"
)

// A Plugin is a plugin block.
type Plugin struct {
	// Name comes before the dot in the names of its components.
	Name string
	// Command is the program and its arguments; nil means mh-plugin-NAME.
	Command []string
	// SHA256 pins the plugin's file, in lower-case hexadecimal, if it is set.
	SHA256 string
	// Timeout is how long the plugin may stay silent; 0 leaves that to the host.
	Timeout time.Duration
	// Dir is its working folder, which paths in Command are relative to.
	Dir string
	// Origin is the file and line of the block.
	Origin string

	// Source is the git URL of a published plugin, which has no Command. Version
	// constrains its tags; empty allows all.
	Source, Version string
	// Lock says which commit of Source runs. It is zero until mh init has chosen one.
	Lock Lock
	// LockDir is the folder that holds the lock file and the installed plugins.
	LockDir string
}

var (
	pluginName = regexp.MustCompile(`^[A-Za-z][\w-]*$`)
	checksum   = regexp.MustCompile(`^[0-9a-fA-F]{64}$`)
)

// Plugins returns the plugin blocks, whatever is wrong with the components that
// the file uses. Its arguments are those of [Inputs].
func (f *File) Plugins(vars map[string]string, varFiles []Source) ([]Plugin, error) {
	r := f.newResolver(Inputs{Vars: vars, VarFiles: varFiles})
	return r.plugins(), r.err()
}

func (r *resolver) plugins() []Plugin {
	blocks := r.file.blocks["plugin"]
	checkUnique(r.mistakes, blocks)
	var plugins []Plugin
	for _, block := range blocks {
		checkBody(r.mistakes, block)
		plugin := Plugin{Name: block.Labels[0], Dir: r.file.dirOf(block.TypeRange), Origin: origin(block.DefRange())}
		if !pluginName.MatchString(plugin.Name) {
			r.addf(block.LabelRanges[0], "The name of a plugin has only letters, digits, _ and -, and starts with a letter.")
		}
		plugin.Command, _ = setting(r.scope, block, "command", listOf(asString))
		if attribute := block.Body.Attributes["command"]; attribute != nil {
			plugin.Dir = r.file.dirOf(attribute.Range())
		}
		if dir, ok := setting(r.scope, block, "dir", asPath); ok {
			plugin.Dir = within(r.file.dirOf(block.Body.Attributes["dir"].Range()), dir)
		}
		plugin.SHA256, _ = setting(r.scope, block, "sha256", asChecksum)
		plugin.Timeout, _ = setting(r.scope, block, "timeout", asDuration)
		r.readSource(block, &plugin)
		plugins = append(plugins, plugin)
	}
	return plugins
}

func asChecksum(value cty.Value) (string, error) {
	text, _ := asString(value)
	if !checksum.MatchString(text) {
		return "", errors.New("must be 64 hexadecimal digits")
	}
	return strings.ToLower(text), nil
}
