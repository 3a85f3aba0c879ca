<script lang="ts">
  import Button from '../Button.svelte'
  import { STEP_LIMITS } from './limits.ts'

  interface Props {
    label: string
    submitLabel: string
    /** The id of the question, which a screen reader would otherwise skip. */
    about: string
    onanswer: (text: string) => void
  }

  const { label, submitLabel, about, onanswer }: Props = $props()
  let typed = $state('')
  const text = $derived(typed.trim().slice(0, STEP_LIMITS.answer))
</script>

<!-- This is no form, because a scanner's Enter would send it. -->
<label>
  {label}
  <input
    class="control"
    dir="auto"
    aria-describedby={about}
    autocomplete="off"
    spellcheck="false"
    maxlength={STEP_LIMITS.answer}
    bind:value={typed}
    {@attach (input) => input.focus()}
  />
</label>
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
