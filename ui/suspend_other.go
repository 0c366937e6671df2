//go:build !unix

package ui

func hasJobControl() bool { return false }

func wakeIfNotStopped() (resumed func()) { return func() {} }
