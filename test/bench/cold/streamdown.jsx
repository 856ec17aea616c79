import { code } from '@streamdown/code'
import { math } from '@streamdown/math'
import { Streamdown } from 'streamdown'
import { show } from './show.js'

show((text) => (
  <Streamdown mode="static" plugins={{ code, math }}>
    {text}
  </Streamdown>
))
