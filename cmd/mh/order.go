package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/export"
)

// maxOrderBytes is more than any result that mh can write.
const maxOrderBytes = 1 << 30

// readOrder reads the value of a flag that takes an order: a file that holds
// one, or the list of jobs itself.
func readOrder(flag, value string, instance *framework.Instance) (framework.Order, error) {
	file, openErr := os.Open(value)
	if openErr != nil {
		order, err := export.ReadOrder([]byte(value), instance.Names, instance.Size)
		if err != nil && (!strings.ContainsAny(value, " ,") || filepath.Ext(value) != "") {
			err = fmt.Errorf("cannot read %s: %w; and as a list of jobs: %w", value, errors.Unwrap(openErr), err)
		}
		return order, flagError(flag, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxOrderBytes))
	if err != nil {
		return nil, flagError(flag, err)
	}
	order, err := export.ReadOrder(data, instance.Names, instance.Size)
	return order, flagError(flag+" "+value, err)
}

func flagError(flag string, err error) error {
	if err == nil {
		return nil
	}
	return badInput(fmt.Errorf("%s: %w", flag, err))
}
