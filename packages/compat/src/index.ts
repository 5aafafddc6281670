import * as api from './exports.js'
// By way of this file: the bundler would turn `api.Driver` into `Driver`, which in the namespace means itself.
import type * as own from './index.js'
import type { Loose, LooseMap } from './loose.js'
import type { NumberOrInteger as Whole } from './values/integer.js'
import type { VectorArray } from './values/vector.js'

export * from './exports.js'

/** A plain object rather than the module's namespace, so that tests can replace its members with spies. */
const neo4j = { ...api }

// neo4j-driver is CommonJS, so an ES module that imports its default also gets its types, as in `neo4j.Driver`.
declare namespace neo4j {
  type AuthToken = own.AuthToken
  type AuthTokenManager = own.AuthTokenManager
  type BookmarkManager = own.BookmarkManager
  type Config = own.Config
  type Driver = own.Driver
  type EncryptionLevel = own.EncryptionLevel
  type GqlStatusObject = own.GqlStatusObject
  type Integer = own.Integer
  type ManagedTransaction = own.ManagedTransaction
  type Neo4jError = own.Neo4jError
  type Notification = own.Notification
  type NotificationFilter = own.NotificationFilter
  type Plan = own.Plan
  type ProfiledPlan = own.ProfiledPlan
  type QueryStatistics = own.QueryStatistics
  type RoutingControl = own.RoutingControl
  type Rule = own.Rule
  type Rules = own.Rules
  type RxManagedTransaction = own.RxManagedTransaction
  type RxResult = own.RxResult
  type RxSession = own.RxSession
  type RxTransaction = own.RxTransaction
  type ServerInfo = own.ServerInfo
  type Session = own.Session
  type SessionConfig = own.SessionConfig
  type SessionMode = own.SessionMode
  type Transaction = own.Transaction
  type TrustStrategy = own.TrustStrategy
  type UUID = own.UUID
  type EagerResult<R extends own.RecordShape = own.RecordShape> = own.EagerResult<R>
  type QueryResult<R extends own.RecordShape = own.RecordShape> = own.QueryResult<R>
  type Record<R extends own.RecordShape = own.RecordShape> = own.Record<R>
  type Result<R extends own.RecordShape = own.RecordShape> = own.Result<R>
  type ResultObserver<R extends own.RecordShape = own.RecordShape> = own.ResultObserver<R>
  type Date<T extends Whole = own.Integer> = own.Date<T>
  type DateTime<T extends Whole = own.Integer> = own.DateTime<T>
  type Duration<T extends Whole = own.Integer> = own.Duration<T>
  type LocalDateTime<T extends Whole = own.Integer> = own.LocalDateTime<T>
  type LocalTime<T extends Whole = own.Integer> = own.LocalTime<T>
  type Path<T extends Whole = own.Integer> = own.Path<T>
  type PathSegment<T extends Whole = own.Integer> = own.PathSegment<T>
  type Point<T extends Whole = own.Integer> = own.Point<T>
  type ResultSummary<T extends Whole = own.Integer> = own.ResultSummary<T>
  type Time<T extends Whole = own.Integer> = own.Time<T>
  type Node<T extends Whole = own.Integer, P extends LooseMap = LooseMap, Name extends string = string> = own.Node<
    T,
    P,
    Name
  >
  type Relationship<
    T extends Whole = own.Integer,
    P extends LooseMap = LooseMap,
    Name extends string = string,
  > = own.Relationship<T, P, Name>
  type QueryConfig<T = own.EagerResult> = own.QueryConfig<T>
  type RecordShape<Key extends PropertyKey = PropertyKey, Value = Loose> = own.RecordShape<Key, Value>
  type ResultTransformer<T> = own.ResultTransformer<T>
  type Vector<K extends VectorArray> = own.Vector<K>
}

export default neo4j
