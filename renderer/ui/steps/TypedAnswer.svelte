<script lang="ts" module>
  import type { Snippet } from 'svelte'

  /** Keys on the screen, for a kiosk that has no others. They change `value`. */
  export type Keys = Snippet<[typed: { value: string }]>
</script>

<script lang="ts">
  import Button from '../Button.svelte'
  import { STEP_LIMITS } from './limits.ts'

  interface Props {
    label: string
    submitLabel: string
    keys?: Keys
    onanswer: (text: string) => void
  }

  const { label, submitLabel, keys, onanswer }: Props = $props()
  const typed = $state({ value: '' })
  const text = $derived(typed.value.trim().slice(0, STEP_LIMITS.answer))
</script>

<!-- This is no form, because a scanner's Enter would send it. -->
<label>
  {label}
  <input
    class="control"
    dir="auto"
    autocomplete="off"
    spellcheck="false"
    maxlength={STEP_LIMITS.answer}
    bind:value={typed.value}
    {@attach (input) => input.focus()}
  />
</label>
{@render keys?.(typed)}
<Button variant="primary" large disabled={!text} onclick={() => onanswer(text)}>{submitLabel}</Button>

<style>
  label {
    display: grid;
    gap: 0.3em;
    font-weight: 600;
  }
  input {
    min-height: 2.75em;
  }
</style>
