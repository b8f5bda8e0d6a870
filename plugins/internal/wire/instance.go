package wire

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"example.com/mh/framework"
)

// EncodeInstance writes an instance.
func EncodeInstance(i *framework.Instance) *Instance {
	return &Instance{
		Name: Text(i.Name), Objective: Text(i.Objective), Size: int32(i.Size), Names: convert(i.Names, Text),
		Decimals: int32(i.Decimals), Unit: Text(i.Unit), Temperature: i.Temperature, Notes: convert(i.Notes, Text), Kernel: i.Kernel,
		Maximise: i.Maximise, Partial: i.Partial, TieDigits: int32(i.TieDigits), Start: EncodeOrder(i.Start), Settings: convertMap(i.Settings, Text),
		Warnings: convert(i.Warnings, Text), Facts: convertMap(i.Facts, encodeValue),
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
		Maximise: i.GetMaximise(), Partial: i.GetPartial(), TieDigits: int(i.GetTieDigits()), Start: DecodeOrder(i.GetStart()), Settings: i.GetSettings(),
		Warnings: i.GetWarnings(), Facts: convertMap(i.GetFacts(), (*Value).decode),
		Data: convertMap(i.GetData(), func(a *Array) framework.Array {
			return framework.Array{Shape: convert(a.GetShape(), func(size int64) int { return int(size) }), Values: a.GetValues()}
		}),
	}
}

// EncodeNearItems writes the lists of a [framework.NearLister].
func EncodeNearItems(lists [][]int) []*NearItems {
	return convert(lists, func(items []int) *NearItems { return &NearItems{Items: EncodeOrder(items)} })
}

// DecodeNearItems reads them, unchecked.
func DecodeNearItems(lists []*NearItems) [][]int {
	return convert(lists, func(near *NearItems) []int { return DecodeOrder(near.GetItems()) })
}

// Digest hashes what decides the costs of an instance, so that two programs can
// tell whether they have read it alike. Releases compare it, so it must not change.
func Digest(i *framework.Instance) []byte {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %d %d\n", i.Objective, i.Size, i.Decimals)
	for _, name := range slices.Sorted(maps.Keys(i.Data)) {
		fmt.Fprintf(hash, "%q %v\n", name, i.Data[name].Shape)
		for values := range slices.Chunk(i.Data[name].Values, 1<<12) {
			_ = binary.Write(hash, binary.LittleEndian, values) // A hash takes all that it is given.
		}
	}
	return hash.Sum(nil)
}
