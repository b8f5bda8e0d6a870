package language

import (
	"errors"
	"regexp"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

var (
	// gitURL matches a URL, the form user@host:path, and an absolute path. None starts with a
	// dash, nor does its user or host, and none names a helper program, as "ext::" does.
	gitURL = regexp.MustCompile(`^(?:(?:https?|ssh|git)://(?:\w[^@/]*@)?[\w\[][^@/]*/|file://|\w[\w.-]*@\w[\w.-]*:[\w/~.]|/)\PC*$`)
	// withPassword matches a URL that starts SCHEME://USER:PASSWORD@.
	withPassword = regexp.MustCompile(`^\w+://[^/]*:[^/]*@`)
	condition    = regexp.MustCompile(`^ *(?:=|!=|>|>=|<|<=|~>)? *v?\d+(?:\.\d+){0,2}(?:-[\w.-]+)?(?:\+[\w.-]+)? *$`)
)

// readSource reads the settings of a published plugin, and finds its lock.
func (r *resolver) readSource(block *hclsyntax.Block, plugin *Plugin) {
	plugin.Source, _ = setting(r.scope, block, "source", asGitURL)
	plugin.Version, _ = setting(r.scope, block, "version", asConstraint)
	attributes := block.Body.Attributes
	if plugin.Version != "" && attributes["source"] == nil {
		r.addf(attributes["version"].NameRange, "version chooses among the tags of a source, and this block has none.")
	}
	if plugin.Source == "" {
		return
	}
	if plugin.Command != nil {
		r.addf(attributes["command"].NameRange, "A plugin has a command or a source, not both.")
	}
	if plugin.SHA256 != "" {
		r.addf(attributes["sha256"].NameRange, "A plugin with a source has no sha256, since %s pins it.", LockFile)
	}
	plugin.LockDir = absolute(r.file.source.Dir, ".")
	locks := r.inputs.Locks
	if locks == nil {
		var err error
		locks, err = ReadLocks(plugin.LockDir)
		if err != nil {
			r.addf(block.DefRange(), "Its lock cannot be read: %v\nRestore %s, or delete it and run 'mh init'.", err, LockFile)
		}
	}
	plugin.Lock = FindLock(locks, plugin.Name)
}

// dropOtherProgram lets a written source replace an inherited command, and the other way round.
func dropOtherProgram(inherited, written hclsyntax.Attributes) {
	if written["source"] != nil {
		delete(inherited, "command")
		delete(inherited, "sha256")
	}
	if written["command"] != nil {
		delete(inherited, "source")
		delete(inherited, "version")
	}
}

func asGitURL(value cty.Value) (string, error) {
	text, _ := asString(value)
	switch {
	case !gitURL.MatchString(text):
		return "", errors.New("must be a git URL that starts with https://, http://, ssh://, git://, file:// or USER@HOST:, or an absolute path")
	case withPassword.MatchString(text):
		return "", errors.New("must hold no password, since it is copied into the lock and into checkpoints; give that to git's credential helper")
	}
	return text, nil
}

func asConstraint(value cty.Value) (string, error) {
	if value.Type() != cty.String { // As a number, 1.10 would be read as 1.1.
		return "", errors.New(`must be in quotes, such as "~> 1.0"`)
	}
	for part := range strings.SplitSeq(value.AsString(), ",") {
		if !condition.MatchString(part) {
			return "", errors.New(`must be a constraint such as "1.2.0", "~> 1.0" or ">= 1.2, < 2"`)
		}
	}
	return value.AsString(), nil
}
