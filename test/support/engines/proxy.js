import { once } from 'node:events'
import { createServer } from 'node:http'

/** A browser is sent here for all but the loopback address. Each request is noted and refused. */
export async function startRefusingProxy() {
  const refused = []
  const server = createServer((request, response) => {
    refused.push(request.url)
    response.writeHead(403).end()
  })
  server.on('connect', (request, socket) => {
    refused.push(request.url)
    socket.on('error', () => {})
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  function close() {
    server.closeAllConnections()
    server.close()
  }
  return { port: server.address().port, refused, close }
}
