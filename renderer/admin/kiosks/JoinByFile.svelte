<script lang="ts">
  import { markedText } from '../../../shared/base/marked-text.ts'
  import { MAX_JOIN_REQUEST_BYTES } from '../../../shared/fleet/journal-file.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import { download } from '../../ui/download.ts'
  import Field from '../../ui/Field.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const ANSWER_TIMEOUT_MS = 10 * 60_000

  const asking = new Action()
  const answering = new Action()
  let ownCode = $state('')
  let code = $state('')
  let files = $state<FileList>()

  async function ask(): Promise<void> {
    const made = await staff.call('POST /v1/venue/join-request').catch(translated('stick'))
    ownCode = made.code
    download(new File([made.request], 'join-request.txt'))
  }

  async function answer(): Promise<void> {
    const file = files?.[0]
    if (!file || file.size > MAX_JOIN_REQUEST_BYTES) throw new Error(m.stick_error_not_a_join_request())
    const body = { request: markedText(new Uint8Array(await file.arrayBuffer())), code }
    download(
      await staff
        .call('POST /v1/venue/join-answer', { body, timeoutMs: ANSWER_TIMEOUT_MS })
        .catch(translated('stick')),
    )
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    void answering.run(answer)
  }
</script>

<details>
  <summary>{m.stick_join()}</summary>
  <ol>
    <li>
      <div>
        <p>{m.stick_join_ask()}</p>
        <Button onclick={() => asking.run(ask)}>{m.stick_join_make_request()}</Button>
        {#if asking.error}<Notice tone="error">{asking.error}</Notice>{/if}
        {#if ownCode}<Notice>{m.stick_join_note_code()} <code>{ownCode}</code></Notice>{/if}
      </div>
    </li>
    <li>
      <form onsubmit={submit}>
        <p>{m.stick_join_answer()}</p>
        <Labelled label={m.stick_join_request()}>
          {#snippet children(ties)}<input type="file" required bind:files {...ties} />{/snippet}
        </Labelled>
        <Field label={m.stick_join_code()} required autocomplete="off" bind:value={code} />
        <Button type="submit" disabled={answering.busy}>{m.stick_join_make_answer()}</Button>
        {#if answering.error}<Notice tone="error">{answering.error}</Notice>{/if}
        {#if answering.succeeded}<Notice tone="success">{m.stick_exported()}</Notice>{/if}
      </form>
    </li>
    <li>{m.stick_join_import()}</li>
  </ol>
</details>

<style>
  details {
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  summary {
    font-weight: 600;
    cursor: pointer;
  }
  ol {
    margin: 0;
    padding-left: 1.25rem;
  }
  li {
    margin-top: 1.25rem;
  }
  div,
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    justify-items: start;
  }
  input {
    max-width: 100%;
  }
  input::file-selector-button {
    margin-right: 1rem;
    padding: 0.6rem 1rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    color: var(--ink);
    background: var(--surface);
    font: inherit;
  }
  code {
    display: block;
    font-size: 1.3rem;
    font-weight: 600;
  }
</style>
