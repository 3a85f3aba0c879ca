<script lang="ts">
  import { isObject, type JsonObject } from '../../../shared/base/json.ts'
  import { markedText } from '../../../shared/base/marked-text.ts'
  import { MAX_CONTEXT_BYTES } from '../../../shared/credentials/contexts.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import FileButton from '../../ui/FileButton.svelte'

  const { onadded }: { onadded: () => void } = $props()

  let url = $state('')
  let file = $state<File>()

  async function documentIn(chosen: File): Promise<JsonObject> {
    if (chosen.size > MAX_CONTEXT_BYTES) throw new Error(m.contexts_error_too_large())
    const text = markedText(new Uint8Array(await chosen.arrayBuffer()))
    const json: unknown = await new Response(text).json().catch(() => undefined)
    if (!isObject(json) || !('@context' in json)) throw new Error(m.contexts_error_not_a_context())
    return json
  }

  async function add(): Promise<void> {
    const document = file && (await documentIn(file))
    await staff
      .call('POST /v1/contexts', { body: { url: url.trim(), document } })
      .catch(translated('contexts'))
    onadded()
  }
</script>

<Form submitLabel={file ? m.contexts_upload() : m.contexts_fetch()} onsubmit={add}>
  <Field
    label={m.contexts_url()}
    hint={m.contexts_url_hint()}
    bind:value={url}
    type="url"
    maxlength={500}
    required
  />
  <div>
    <FileButton label={m.contexts_choose()} accept=".json,.jsonld" onfiles={([first]) => (file = first)} />
    <small role="status">{file?.name ?? m.contexts_file_hint()}</small>
  </div>
</Form>

<style>
  div {
    display: grid;
    gap: 0.4rem;
    justify-items: start;
  }
  small {
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
</style>
