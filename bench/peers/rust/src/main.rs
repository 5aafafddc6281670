//! neo4rs as a contestant. It reads a job from stdin, and writes its samples to stdout.
use neo4rs::{query, BoltList, BoltMap, BoltNull, BoltType, ConfigBuilder, Graph, Query};
use serde_json::{json, Value};
use std::sync::{Arc, Mutex};
use std::time::Instant;

fn to_bolt(value: &Value) -> BoltType {
    match value {
        Value::Null => BoltType::Null(BoltNull),
        Value::Bool(flag) => (*flag).into(),
        Value::Number(number) => number.as_i64().map_or_else(|| number.as_f64().unwrap().into(), Into::into),
        Value::String(text) => text.as_str().into(),
        Value::Array(items) => BoltType::List(BoltList::from(items.iter().map(to_bolt).collect::<Vec<_>>())),
        Value::Object(fields) => BoltType::Map(
            fields.iter().map(|(key, field)| (key.as_str().into(), to_bolt(field))).collect::<BoltMap>(),
        ),
    }
}

fn to_queries(statements: &Value) -> Vec<Query> {
    let to_query = |statement: &Value| {
        let parameters = statement["parameters"].as_object().unwrap().iter();
        query(statement["text"].as_str().unwrap()).params(parameters.map(|(key, value)| (key.as_str(), to_bolt(value))))
    };
    statements.as_array().unwrap().iter().map(to_query).collect()
}

async fn perform(graph: &Graph, queries: Vec<Query>, callers: u64) -> u64 {
    let queue = Arc::new(Mutex::new(queries.into_iter()));
    let spawn = |_| {
        let (graph, queue) = (graph.clone(), queue.clone());
        tokio::spawn(async move {
            let mut rows = 0;
            loop {
                let Some(next) = queue.lock().unwrap().next() else { return rows };
                let mut result = graph.execute(next).await.unwrap();
                while result.next().await.unwrap().is_some() {
                    rows += 1;
                }
            }
        })
    };
    let mut rows = 0;
    for caller in (0..callers).map(spawn).collect::<Vec<_>>() {
        rows += caller.await.unwrap();
    }
    rows
}

fn cpu_milliseconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the call only writes to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 * 1e3 + time.tv_nsec as f64 / 1e6
}

// One thread is the runtime's cheapest form.
#[tokio::main(flavor = "current_thread")]
async fn main() {
    let job: Value = serde_json::from_reader(std::io::stdin().lock()).unwrap();
    let text = |name: &str| job[name].as_str().unwrap();
    let callers = job["callers"].as_u64().unwrap();
    let config = ConfigBuilder::default()
        .uri(text("url"))
        .user(text("username"))
        .password(text("password"))
        .db(text("database"))
        .fetch_size(1000)
        .max_connections(100);
    let graph = Graph::connect(config.build().unwrap()).await.unwrap();

    perform(&graph, to_queries(&job["statements"]), callers).await;
    let mut samples = Vec::new();
    for _ in 0..job["rounds"].as_u64().unwrap() {
        let queries = to_queries(&job["statements"]);
        let (cpu, started) = (cpu_milliseconds(), Instant::now());
        let rows = perform(&graph, queries, callers).await;
        let wall = started.elapsed().as_secs_f64() * 1e3;
        samples.push(json!({ "rows": rows, "cpu": cpu_milliseconds() - cpu, "wall": wall }));
    }
    println!("{}", Value::Array(samples));
}
