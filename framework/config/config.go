// Package config holds a configuration as a program hands it to the engine: a
// [Source], and any number of [Override] values that change it.
//
//	source, err := config.ReadFile("mine.hcl")
//	request := engine.Request{Config: source, Seed: 1, Overrides: []config.Override{
//		{Flag: "swap", Path: "stochastic.acceptance", Value: "late_acceptance"},
//	}}
//
// The language is described in docs/language.md, and paths in docs/swapping.md.
// Parse, File, Inputs and Variable are deprecated; the engine does that work.
package config

import "example.com/mh/internal/run/language"

// A Source is the text of a configuration or of a file of variables.
//
//	Name string  // how messages call it
//	Dir  string  // the folder that paths in the text are relative to
//	Text []byte
//	Base *Source // the configuration that it extends
//
// Where Base is nil, the engine reads it from disk. For a file that may extend a
// shipped configuration, call [example.com/mh/examples.WithBases] first.
type Source = language.Source

// An Override is one --swap, --set, --plugin or --problem flag.
//
//	Flag  string // "swap", "set", "plugin" or "problem"
//	Path  string // before the equals sign: a block, a setting, or a plugin's name
//	Value string // after the equals sign; or the problem's name
//	Dir   string // the folder that a file's name in Value is relative to
type Override = language.Override

// A Plan is a checked configuration, as a loaded run returns it.
//
//	Plugins     []Plugin
//	Problem     *framework.Node
//	Stop        framework.Limits
//	Constructor *framework.Node   // nil leaves the first order to the engine
//	Searches    []*framework.Node // they run one after the other
type Plan = language.Plan

// A Plugin is a plugin block.
//
//	Name    string        // comes before the dot in the names of its components
//	Command []string      // nil means mh-plugin-NAME
//	SHA256  string        // pins the plugin's file, if it is set
//	Timeout time.Duration // how long it may stay silent; 0 is the host's default
//	Dir     string        // its working folder
//	Origin  string        // the file and line of the block
//	Source  string        // the git URL of a published plugin, which has no Command
//	Version string        // constrains the tags of Source
//	Lock    Lock          // zero until mh init has chosen a tag
//	LockDir string        // holds mh.lock.hcl and the installed plugins
type Plugin = language.Plugin

// A Lock is one entry of mh.lock.hcl: what mh init chose for a published plugin.
//
//	Plugin string // the name of the block
//	Source string
//	Tag    string
//	Commit string
//	SHA256 string // of the plugin's files
type Lock = language.Lock

// ReadFile reads a source from disk, unless it is past the size limit.
func ReadFile(path string) (Source, error) { return language.ReadFile(path) }

// Format returns a source in the canonical layout, as UTF-8. It evaluates
// nothing, and refuses a source whose syntax is broken.
func Format(source Source) ([]byte, error) { return language.Format(source) }
