import * as api from './exports.js'
import type { Loose, LooseMap } from './loose.js'
import type { NumberOrInteger as Whole } from './values/integer.js'
import type { VectorArray } from './values/vector.js'

export * from './exports.js'

/** A plain object rather than the module's namespace, so that tests can replace its members with spies. */
const neo4j = { ...api }

// neo4j-driver is CommonJS, so an ES module that imports its default also gets its types, as in `neo4j.Driver`.
declare namespace neo4j {
  type AuthToken = api.AuthToken
  type AuthTokenManager = api.AuthTokenManager
  type BookmarkManager = api.BookmarkManager
  type Config = api.Config
  type Driver = api.Driver
  type EncryptionLevel = api.EncryptionLevel
  type GqlStatusObject = api.GqlStatusObject
  type Integer = api.Integer
  type ManagedTransaction = api.ManagedTransaction
  type Neo4jError = api.Neo4jError
  type Notification = api.Notification
  type NotificationFilter = api.NotificationFilter
  type Plan = api.Plan
  type ProfiledPlan = api.ProfiledPlan
  type QueryStatistics = api.QueryStatistics
  type RoutingControl = api.RoutingControl
  type Rule = api.Rule
  type Rules = api.Rules
  type RxManagedTransaction = api.RxManagedTransaction
  type RxResult = api.RxResult
  type RxSession = api.RxSession
  type RxTransaction = api.RxTransaction
  type ServerInfo = api.ServerInfo
  type Session = api.Session
  type SessionConfig = api.SessionConfig
  type SessionMode = api.SessionMode
  type Transaction = api.Transaction
  type TrustStrategy = api.TrustStrategy
  type UUID = api.UUID
  type EagerResult<R extends api.RecordShape = api.RecordShape> = api.EagerResult<R>
  type QueryResult<R extends api.RecordShape = api.RecordShape> = api.QueryResult<R>
  type Record<R extends api.RecordShape = api.RecordShape> = api.Record<R>
  type Result<R extends api.RecordShape = api.RecordShape> = api.Result<R>
  type ResultObserver<R extends api.RecordShape = api.RecordShape> = api.ResultObserver<R>
  type Date<T extends Whole = api.Integer> = api.Date<T>
  type DateTime<T extends Whole = api.Integer> = api.DateTime<T>
  type Duration<T extends Whole = api.Integer> = api.Duration<T>
  type LocalDateTime<T extends Whole = api.Integer> = api.LocalDateTime<T>
  type LocalTime<T extends Whole = api.Integer> = api.LocalTime<T>
  type Path<T extends Whole = api.Integer> = api.Path<T>
  type PathSegment<T extends Whole = api.Integer> = api.PathSegment<T>
  type Point<T extends Whole = api.Integer> = api.Point<T>
  type ResultSummary<T extends Whole = api.Integer> = api.ResultSummary<T>
  type Time<T extends Whole = api.Integer> = api.Time<T>
  type Node<T extends Whole = api.Integer, P extends LooseMap = LooseMap, Name extends string = string> = api.Node<
    T,
    P,
    Name
  >
  type Relationship<
    T extends Whole = api.Integer,
    P extends LooseMap = LooseMap,
    Name extends string = string,
  > = api.Relationship<T, P, Name>
  type QueryConfig<T = api.EagerResult> = api.QueryConfig<T>
  type RecordShape<Key extends PropertyKey = PropertyKey, Value = Loose> = api.RecordShape<Key, Value>
  type ResultTransformer<T> = api.ResultTransformer<T>
  type Vector<K extends VectorArray> = api.Vector<K>
}

export default neo4j
