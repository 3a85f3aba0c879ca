<script lang="ts">
  import type { Answer, Signature } from '../../../shared/door/steps.ts'
  import Button from '../Button.svelte'
  import ButtonRow from '../ButtonRow.svelte'
  import { m } from '../paraglide/messages.js'
  import SignaturePad from './SignaturePad.svelte'
  import TypedAnswer from './TypedAnswer.svelte'

  const { text, onanswer }: { text: string; onanswer: (answer: Answer) => void } = $props()

  const id = $props.id()
  let signature = $state.raw<Signature>([])
  let types = $state(false)
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (The keyboard must be able to scroll it.) -->
<div {id} role="document" tabindex="0" dir="auto">{text}</div>
{#if types}
  <TypedAnswer about={id} label={m.asking_typed_name()} submitLabel={m.asking_accept()} {onanswer} />
  <Button onclick={() => (types = false)}>{m.asking_draw_instead()}</Button>
{:else}
  <SignaturePad bind:signature />
  <ButtonRow>
    <Button disabled={signature.length === 0} onclick={() => (signature = [])}>{m.asking_clear()}</Button>
    <Button onclick={() => (types = true)}>{m.asking_type_instead()}</Button>
  </ButtonRow>
  <Button variant="primary" large disabled={signature.length === 0} onclick={() => onanswer({ signature })}>
    {m.asking_accept()}
  </Button>
{/if}

<style>
  div {
    max-height: 22dvh;
    padding: 0.6em 0.8em;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--page);
    white-space: pre-line;
  }
</style>
