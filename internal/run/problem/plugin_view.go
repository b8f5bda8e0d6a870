package problem

import "example.com/mh/framework"

// A PluginViewer is a problem that keeps some data in a more compact form than
// the one that plugins are promised.
type PluginViewer interface {
	// InstanceForPlugins returns the instance with its data in the promised form.
	InstanceForPlugins() *framework.Instance
}
