// Package config reads mh's configuration language: HCL goes in, and a checked
// tree of plain values comes out. It is the only package that imports hcl and
// cty.
//
// A program that runs configurations needs only [Source]; the engine calls the
// rest. The language is described in docs/language.md.
package config
