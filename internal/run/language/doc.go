// Package language reads mh's configuration language: HCL goes in, and a checked
// tree of plain values comes out. The language is described in docs/language.md,
// and package config exports what a program that runs configurations needs.
//
// [Parse] reads the syntax of a file and of those that it extends, and merges
// them. [File.Resolve] then binds the variables, starts the plugins, loads the
// problem, applies `when`, the defaults and the overrides, and evaluates the rest
// into a [Plan].
//
// Package config has aliases of several types here. Their exported fields and
// methods are therefore part of the public API.
package language
