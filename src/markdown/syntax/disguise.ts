import type { Code, Construct, Effects, State, TokenizeContext } from 'micromark-util-types'

/** Gives the code that a construct is to see. It may be asked about one place more than once. */
export type Lens = (code: Code) => Code

/**
 * Shows a construct other codes than the text has, such as a space where a URL should end. Its tokens
 * still cover the real text. `makeLens` is called for each try, and with no lens nothing changes.
 */
export function disguise(
  construct: Construct,
  makeLens: (context: TokenizeContext) => Lens | undefined,
): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const lens = makeLens(this)
      if (!lens) return construct.tokenize.call(this, effects, ok, nok)
      let real: Code
      let isDone = false

      // micromark checks that it gets back the code that it gave, also from the construct's parts.
      const withReal = (part: Construct): Construct => ({
        ...part,
        tokenize(_, partOk, partNok) {
          return part.tokenize.call(
            this,
            own,
            () => partOk(real),
            () => partNok(real),
          )
        },
      })
      const own: Effects = {
        ...effects,
        consume: () => effects.consume(real),
        attempt: (part, yes, no) => effects.attempt(withReal(part as Construct), yes, no),
        check: (part, yes, no) => effects.check(withReal(part as Construct), yes, no),
      }
      const leaveTo = (next: State) => () => {
        isDone = true
        return next(real)
      }
      let state: State | undefined = construct.tokenize.call(this, own, leaveTo(ok), leaveTo(nok))

      return function step(code) {
        real = code
        state = state!(lens(code))
        return isDone ? state : step
      }
    },
  }
}

/** A construct that is not tried where `refuses` says so. */
export function unless(
  construct: Construct,
  refuses: (offset: number, context: TokenizeContext) => boolean,
): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      return refuses(this.now().offset, this)
        ? nok
        : construct.tokenize.call(this, effects, ok, nok)
    },
  }
}
