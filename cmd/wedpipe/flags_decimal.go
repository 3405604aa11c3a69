package main

import (
	"errors"
	"math/big"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// readDecimal has integer flags read 010 as ten. pflag takes it for octal, which
// would pick the wrong graph for a script that pads its numbers.
func readDecimal(command *cobra.Command) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if slices.Contains([]string{"int", "int64", "uint", "uint64"}, flag.Value.Type()) {
			flag.Value = decimalFlag{flag.Value}
		}
	})
	for _, sub := range command.Commands() {
		readDecimal(sub)
	}
}

type decimalFlag struct{ pflag.Value }

func (d decimalFlag) Set(value string) error {
	number, ok := new(big.Int).SetString(value, 10)
	if !ok || d.Value.Set(number.String()) != nil {
		return errors.New("write a whole number within the flag's range")
	}
	return nil
}
