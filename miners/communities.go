package miners

import (
	"context"
	"errors"
)

var communitiesMiner = &Miner{
	Name:  "communities",
	Title: "Communities",
	needs: needsPair,
	mine: func(context.Context, *job) (Result, error) {
		return Result{}, errors.New("the communities miner is not built yet")
	},
}
