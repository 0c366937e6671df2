// Package pvalue has the terms on which the miners and their presentation call a finding real.
package pvalue

// Level is the highest p-value with which a finding is said to beat chance.
const Level = 0.05

// FewestShuffles is the least number with which a p-value can reach Level.
const FewestShuffles = 19

// NothingBeatsChance is the first note of a result in which no pattern has a p-value of Level or less.
const NothingBeatsChance = "Nothing here beats chance: the same search finds as much in shuffled data."
