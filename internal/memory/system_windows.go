package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var globalMemoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, load                     uint32
	totalPhysical, availablePhysical uint64
	totalCommit, availableCommit     uint64
	totalVirtual, availableVirtual   uint64
	availableExtended                uint64
}

// systemBounds is what the process can still commit, which includes the page file.
func systemBounds(heap) []bound {
	var status memoryStatus
	status.length = uint32(unsafe.Sizeof(status))
	succeeded, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&status)))
	if succeeded == 0 {
		return nil
	}
	return []bound{machineBound(int64(min(status.availableCommit, status.availableVirtual)))}
}
