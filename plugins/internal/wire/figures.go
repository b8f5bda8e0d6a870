package wire

import "example.com/mh/framework"

// EncodeFigures writes what a component reports.
func EncodeFigures(figures []framework.Figure) *Figures {
	return &Figures{Figures: convert(figures, func(f framework.Figure) *Figure {
		return &Figure{Name: Text(f.Name), Value: f.Value, IsCost: f.IsCost}
	})}
}

// Decode reads what a component reports, unchecked.
func (f *Figures) Decode() []framework.Figure {
	return convert(f.GetFigures(), func(f *Figure) framework.Figure {
		return framework.Figure{Name: f.GetName(), Value: f.GetValue(), IsCost: f.GetIsCost()}
	})
}
