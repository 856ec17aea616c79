import { StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { show } from './show.js'

show((text) => <StreamingMarkdown plugins={{ code, math }}>{text}</StreamingMarkdown>)
