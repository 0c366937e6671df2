package miners

import (
	"context"
	"errors"
)

var formationMiner = &Miner{
	Name:  "formation",
	Title: "Formation",
	needs: needsTimes,
	mine: func(context.Context, *job) (Result, error) {
		return Result{}, errors.New("the formation miner is not built yet")
	},
}
