package flowshop

import "example.com/mh/framework"

// domain recognises no file: as the default problem, the flowshop gets every file
// that no other problem recognises.
func domain() framework.Domain {
	return framework.Domain{
		Solve: "solve.hcl",
		Template: func() (framework.File, error) {
			data, err := Template()
			return framework.File{Name: "shop.xlsx", Data: data}, err
		},
	}
}
