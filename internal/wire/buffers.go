package wire

import (
	"google.golang.org/grpc/experimental"
	"google.golang.org/grpc/mem"
)

// gRPC clears the whole of each buffer that it reuses, and by default has no size
// between 32 KiB and 1 MiB, where a sweep's messages lie. It takes another pool
// only during initialisation.
func init() {
	experimental.SetDefaultBufferPool(mem.NewTieredBufferPool(1<<8, 1<<12, 1<<14, 1<<15, 1<<16, 1<<17, 1<<18, 1<<20))
}
