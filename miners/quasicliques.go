package miners

import (
	"context"
	"errors"
)

var quasicliquesMiner = &Miner{
	Name:  "quasicliques",
	Title: "Quasi-cliques",
	needs: needsPair,
	mine: func(context.Context, *job) (Result, error) {
		return Result{}, errors.New("the quasicliques miner is not built yet")
	},
}
