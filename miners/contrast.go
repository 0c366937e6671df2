package miners

import (
	"context"
	"errors"
)

var contrastMiner = &Miner{
	Name:  "contrast",
	Title: "Contrast",
	needs: needsPair,
	mine: func(context.Context, *job) (Result, error) {
		return Result{}, errors.New("the contrast miner is not built yet")
	},
}
