package config

import "example.com/mh/internal/run/language"

// Parse reads the syntax of a configuration.
//
// Deprecated: engine.Load parses and checks a [Source].
func Parse(source Source) (*File, error) { return language.Parse(source) }

// A File is a parsed configuration.
//
// Deprecated: engine.Load parses and checks a [Source].
type File = language.File

// Inputs is what a [File] is resolved against.
//
// Deprecated: engine.Request holds these.
type Inputs = language.Inputs

// A Variable is a variable block of a [File].
//
// Deprecated: only the commands of mh need it.
type Variable = language.Variable
