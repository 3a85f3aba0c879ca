<script lang="ts">
  import type { Snippet } from 'svelte'
  import { Action } from './action.svelte.ts'
  import Button from './Button.svelte'
  import Notice from './Notice.svelte'

  interface Props {
    submitLabel: string
    /** What it throws is shown, and the fields keep their text. */
    onsubmit: () => Promise<unknown>
    /** Shown after a success, until the next edit. */
    successText?: string
    wide?: boolean
    children: Snippet
  }

  const { submitLabel, onsubmit, successText, wide = false, children }: Props = $props()
  const action = new Action()

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault()
    void action.run(onsubmit, event.currentTarget)
  }
</script>

<form onsubmit={submit} oninput={() => (action.succeeded = false)} aria-busy={action.busy}>
  {@render children()}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <div class={{ wide }}>
    <Button type="submit" variant="primary" large={wide}>{submitLabel}</Button>
    {#if successText}<span role="status">{action.succeeded ? successText : ''}</span>{/if}
  </div>
</form>

<style>
  form {
    display: grid;
    gap: 1rem;
  }
  form[aria-busy='true'] {
    cursor: progress;
  }
  div {
    display: flex;
    gap: 1rem;
    align-items: center;
  }
  .wide {
    display: grid;
  }
  span {
    color: var(--admit);
    font-weight: 600;
  }
</style>
