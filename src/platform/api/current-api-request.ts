import { createParamDecorator, type ExecutionContext, Injectable, type PipeTransform } from '@nestjs/common';
import { FormValidator } from '../forms/index.js';
import { ApiRequest } from './api-request.js';

const Context = createParamDecorator((_: unknown, context) => context);

/** Gives a handler of the API its `ApiRequest`. */
export function CurrentApiRequest(): ParameterDecorator {
  return Context(ApiRequestPipe);
}

// A parameter decorator cannot ask for a provider, but its pipe can.
@Injectable()
class ApiRequestPipe implements PipeTransform {
  constructor(private readonly validator: FormValidator) {}

  transform(context: ExecutionContext): ApiRequest {
    const http = context.switchToHttp();
    return new ApiRequest(http.getRequest(), http.getResponse(), this.validator);
  }
}
