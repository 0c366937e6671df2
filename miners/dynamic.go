package miners

import (
	"context"
	"errors"
)

var dynamicMiner = &Miner{
	Name:  "dynamic",
	Title: "Dynamic",
	needs: needsTimes,
	mine: func(context.Context, *job) (Result, error) {
		return Result{}, errors.New("the dynamic miner is not built yet")
	},
}
