package experiment

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
)

// Stored records carry these fingerprints, so the way that they are computed is
// part of the format. A new field may enter only where it is not zero.

// fingerprint identifies all that decides the results of one configuration on
// one instance, the seed aside. Where files lie is no part of it.
func (p *Design) fingerprint(configuration, instance int) string {
	parts := []string{p.Conditions.fingerprint(), p.Configurations[configuration].fingerprint(), p.Instances[instance].fingerprint()}
	if target := p.Instances[instance].Target; target != "" {
		parts = append(parts, target)
	}
	return digest(parts...)
}

func (c Conditions) fingerprint() string {
	parts := []string{string(c.Time), fmt.Sprint(c.Evaluations), fmt.Sprint(c.Threads), digestMap(c.Problem)}
	if c.ProblemName != "" {
		parts = append(parts, c.ProblemName)
	}
	if c.Target != "" {
		parts = append(parts, "target", string(c.Target))
	}
	return digest(parts...)
}

func (c Configuration) fingerprint() string {
	parts := []string{c.Name}
	for _, part := range c.parts() {
		if part.digest != "" {
			parts = append(parts, part.digest)
		}
	}
	return digest(parts...)
}

// A part is one input of a configuration, named for the message that says it has
// changed. A part that the first format lacked has an empty digest while it is not in
// use, so that the fingerprints in old folders still match.
type part struct{ name, digest string }

func (c Configuration) parts() []part {
	var varFiles, plugins, bases, overrides []string
	for _, file := range c.VarFiles {
		varFiles = append(varFiles, file.SHA256)
	}
	for _, file := range c.Plugins {
		plugins = append(plugins, file.Plugin, file.SHA256)
	}
	for _, base := range c.Bases {
		bases = append(bases, base.Source.SHA256)
	}
	for _, override := range c.Overrides {
		overrides = append(overrides, override.Flag, override.Path, override.Value)
	}
	files := map[string]string{}
	for key, file := range c.Files {
		files[key] = file.SHA256 + file.Part
	}
	return []part{
		{"its text", c.Source.SHA256},
		{"a file of variables", digest(varFiles...)},
		{"a variable", digestMap(c.Vars)},
		{"a file that it reads", digestMap(files)},
		{"its plugin", digest(plugins...)},
		{"a file that it extends", digestIfAny(bases)},
		{"a --swap, --set or --plugin", digestIfAny(overrides)},
	}
}

func digestIfAny(parts []string) string {
	if len(parts) == 0 {
		return ""
	}
	return digest(parts...)
}

func (i Instance) fingerprint() string {
	parts := []string{i.Name, i.File.SHA256, i.File.Part, i.Objective, i.Variant, i.Class(), i.FileOrder}
	if i.ProblemName != "" || i.Maximise {
		parts = append(parts, i.ProblemName, fmt.Sprint(i.Maximise))
	}
	return digest(parts...)
}

func digestMap(values map[string]string) string {
	var parts []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		parts = append(parts, key, values[key])
	}
	return digest(parts...)
}

func digest(parts ...string) string {
	var text []byte
	for _, part := range parts {
		text = fmt.Appendf(text, "%d:%s", len(part), part)
	}
	return checksum(text)[:20]
}

func checksum(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
