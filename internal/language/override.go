package language

// An Override is one --swap, --set or --plugin flag.
type Override struct {
	// Flag is "swap", "set" or "plugin".
	Flag string `json:"flag"`
	// Path is the text before the equals sign: a block, a setting, or the name of
	// a plugin. Value is the text after it.
	Path  string `json:"path"`
	Value string `json:"value"`
	// Dir is the folder that a file's name in Value is relative to.
	Dir string `json:"dir,omitempty"`
}

// The values of [Override.Flag].
const (
	FlagSwap   = "swap"
	FlagSet    = "set"
	FlagPlugin = "plugin"
)

// String returns the flag as it is typed.
func (o Override) String() string { return "--" + o.Flag + " " + o.Path + "=" + o.Value }
