// Checks nodes and relationships as they are read, and gives their properties types.
import { connect } from 'cypherwire'
import { jsDate, localDate, node, relationship } from 'cypherwire/zod'
import { z } from 'zod'

const Review = z.object({
  film: node({ title: z.string(), released: localDate() }, { labels: ['Film'] }),
  rating: relationship({ stars: z.int().min(1).max(5), at: jsDate() }, { type: 'RATED' }),
})

const db = connect()
const tx = db.begin()
const { film, rating } = await tx
  .run(`CREATE (:Viewer)-[rating:RATED {stars: 5, at: datetime()}]->(film:Film {title: 'Metropolis', released: date('1927-01-10')})
        RETURN film, rating`)
  .as(Review)
  .single()

console.log(`${film.properties.title} (${film.properties.released.year}): ${rating.properties.stars} stars`)
console.log(`Rated on ${rating.properties.at.toDateString()}`)
await tx.rollback()
await db.close()
