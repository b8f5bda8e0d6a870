package main

import (
	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
)

// The former names, until their last users have moved.

type jobFlags = configFlags

func addJobFlags(app *app, command *cobra.Command) *configFlags { return addConfigFlags(app, command) }

func (f *configFlags) jobOf(args []string) (engine.Request, error) { return f.requestOf(args) }

func (a *app) sayHowRead(run *engine.Run) { a.say(run.Problem().Instance(), false) }
