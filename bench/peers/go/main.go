// The official Go driver as a contestant. It reads a job from stdin, and writes its samples to stdout.
package main

import (
	"context"
	"encoding/json"
	"log"
	"math"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
)

type statement struct {
	Text       string
	Parameters map[string]any
}

type job struct {
	URL, Username, Password, Database, Mode string
	Callers, Rounds                         int
	Statements                              []statement
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// JSON has only floats, and Cypherwire sends a whole number as an integer.
func withIntegers(value any) any {
	switch typed := value.(type) {
	case float64:
		if typed == math.Trunc(typed) {
			return int64(typed)
		}
	case []any:
		for index, item := range typed {
			typed[index] = withIntegers(item)
		}
	case map[string]any:
		for key, item := range typed {
			typed[key] = withIntegers(item)
		}
	}
	return value
}

func countRows(ctx context.Context, driver neo4j.DriverWithContext, work job, query statement) (rows int64) {
	if work.Mode == "read" {
		return int64(len(must(neo4j.ExecuteQuery(ctx, driver, query.Text, query.Parameters, neo4j.EagerResultTransformer,
			neo4j.ExecuteQueryWithDatabase(work.Database), neo4j.ExecuteQueryWithReadersRouting())).Records))
	}
	session := driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: work.Database})
	defer session.Close(ctx)
	result := must(session.Run(ctx, query.Text, query.Parameters))
	for result.Next(ctx) {
		rows++
	}
	return must(rows, result.Err())
}

func perform(ctx context.Context, driver neo4j.DriverWithContext, work job) int64 {
	statements := work.Statements
	var next, rows atomic.Int64
	var callers sync.WaitGroup
	for range work.Callers {
		callers.Add(1)
		go func() {
			defer callers.Done()
			for index := next.Add(1) - 1; index < int64(len(statements)); index = next.Add(1) - 1 {
				rows.Add(countRows(ctx, driver, work, statements[index]))
			}
		}()
	}
	callers.Wait()
	return rows.Load()
}

func cpuMilliseconds() float64 {
	var usage syscall.Rusage
	must(0, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e6
}

func main() {
	var work job
	must(0, json.NewDecoder(os.Stdin).Decode(&work))
	for _, query := range work.Statements {
		withIntegers(query.Parameters)
	}
	ctx := context.Background()
	driver := must(neo4j.NewDriverWithContext(work.URL, neo4j.BasicAuth(work.Username, work.Password, ""),
		func(settings *config.Config) { settings.TelemetryDisabled = true }))
	defer driver.Close(ctx)

	perform(ctx, driver, work)
	var samples []map[string]any
	for range work.Rounds {
		cpu, started := cpuMilliseconds(), time.Now()
		rows := perform(ctx, driver, work)
		wall := time.Since(started).Seconds() * 1000
		samples = append(samples, map[string]any{"rows": rows, "cpu": cpuMilliseconds() - cpu, "wall": wall})
	}
	must(0, json.NewEncoder(os.Stdout).Encode(samples))
}
