package splitmix

import "testing"

// Shuffles are seeded through Mix, so that another hash would change every p-value.
func TestMixGivesTheSequenceOfSplitMix64(t *testing.T) {
	var state uint64
	for i, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		state += Golden
		if got := Mix(state); got != want {
			t.Errorf("number %d is %#x, want %#x", i, got, want)
		}
	}
}
