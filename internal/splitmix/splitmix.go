// Package splitmix hashes numbers with the parts of SplitMix64.
package splitmix

// Golden is an odd factor that spreads neighbouring numbers over all 64 bits.
const Golden = 0x9e3779b97f4a7c15

// Mix is the finaliser. Sums of its values hash a set in any order.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
