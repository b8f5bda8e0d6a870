package wire

import "example.com/mh/framework"

// EncodeInstance writes an instance.
func EncodeInstance(i *framework.Instance) *Instance {
	return &Instance{
		Name: Text(i.Name), Objective: Text(i.Objective), Size: int32(i.Size), Names: convert(i.Names, Text),
		Decimals: int32(i.Decimals), Unit: Text(i.Unit), Temperature: i.Temperature, Notes: convert(i.Notes, Text), Kernel: i.Kernel,
		Facts: convertMap(i.Facts, encodeValue),
		Data: convertMap(i.Data, func(a framework.Array) *Array {
			return &Array{Shape: convert(a.Shape, func(size int) int64 { return int64(size) }), Values: a.Values}
		}),
	}
}

// Decode reads an instance, unchecked.
func (i *Instance) Decode() *framework.Instance {
	return &framework.Instance{
		Name: i.GetName(), Objective: i.GetObjective(), Size: int(i.GetSize()), Names: i.GetNames(),
		Decimals: int(i.GetDecimals()), Unit: i.GetUnit(), Temperature: i.GetTemperature(), Notes: i.GetNotes(), Kernel: i.GetKernel(),
		Facts: convertMap(i.GetFacts(), (*Value).decode),
		Data: convertMap(i.GetData(), func(a *Array) framework.Array {
			return framework.Array{Shape: convert(a.GetShape(), func(size int64) int { return int(size) }), Values: a.GetValues()}
		}),
	}
}
